import java.util.List;
class Echo {
    void shout(List<String> words, StringBuilder out) {
        words.forEach(w -> out.append(w))); //~ syntax-error
        out.append('!');
    }
}
