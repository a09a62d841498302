package operators;

import java.util.List;

class Operators {
    final int fixed = 1;

    <S extends String> void binary(int i, long l, boolean b, String s, Object o, Integer boxed, Long wide, S bounded) {
        int shift = i << l;
        int sum = i + l; //~ type-mismatch
        String joined = null + s + o + 1;
        o = bounded + "a";
        o = bounded + 1; //~ invalid-operand
        b = b & b ^ b | i < l;
        b = boxed == l;
        b = o == s;
        b = o == i; //~ invalid-operand
        b = s == i; //~ invalid-operand
        b = boxed == wide; //~ invalid-operand
        b = i == null; //~ invalid-operand
        b = b == i; //~ invalid-operand
        b = s < s; //~ invalid-operand
        b = i && b; //~ invalid-operand
        o = o + 1; //~ invalid-operand
        o = null + null; //~ invalid-operand
        o = s - 1; //~ invalid-operand
        o = 1.0 << 1; //~ invalid-operand
        o = 1.0 & 1; //~ invalid-operand
    }

    void unary(byte small, boolean b, Character letter, double d) {
        small++;
        letter++;
        small = -small; //~ type-mismatch
        b++; //~ invalid-operand
        b = !d; //~ invalid-operand
        d = ~d; //~ invalid-operand
    }

    void assignment(byte small, String s, Object o, Integer boxed, Short narrow, int[] numbers, List<String> list) {
        small += 1000.5;
        s += 1;
        o += "a";
        boxed += 1;
        (small) = 1;
        boxed += 1.0; //~ type-mismatch
        narrow += 1; //~ type-mismatch
        small += "a"; //~ type-mismatch
        s -= 1; //~ invalid-operand
        s.length() = 1; //~ invalid-assignment
        (small + 1)++; //~ invalid-assignment
        fixed = 2; //~ final-field
        numbers.length = 2; //~ final-field
        numbers['a'] = numbers[boxed];
        numbers[1L] = 0; //~ type-mismatch
        numbers = new int[2.0]; //~ type-mismatch
        o = list[0]; //~ invalid-operand
    }
}
