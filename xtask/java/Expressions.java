import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;

/**
 * Lists every expression of a program with javac's type and declaration. The first argument is a
 * file with javac's arguments, one a line, and the second is the file to write. There the line
 * {@code file} starts the next source file, {@code =TEXT} gives a text the next number from 0, and
 * any other line is an entry: start, end, and the numbers of its form, type and declaration.
 */
public final class Expressions {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Writer out;

    private Expressions(Writer out) {
        this.out = out;
    }

    /** Exits with 1, and prints the errors, if javac refuses the program. */
    public static void main(String[] args) throws InterruptedException, ExecutionException {
        FutureTask<Boolean> work = new FutureTask<>(() -> {
            try (Writer out = Files.newBufferedWriter(Path.of(args[1]))) {
                return new Expressions(out).list(Files.readAllLines(Path.of(args[0])));
            }
        });
        // javac recurses along chains of calls and of superclasses.
        new Thread(null, work, "javac", 1L << 30).start();
        System.exit(work.get() ? 0 : 1);
    }

    private boolean list(List<String> arguments) throws IOException {
        // Otherwise the parser makes one literal of "a" + "b".
        List<String> options = new ArrayList<>(List.of("-XDallowStringFolding=false"));
        List<String> paths = new ArrayList<>();
        arguments.forEach(argument -> (argument.endsWith(".java") ? paths : options).add(argument));
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(diagnostics, null, null)) {
            JavacTask task = (JavacTask) compiler.getTask(
                null, files, diagnostics, options, null, files.getJavaFileObjectsFromStrings(paths));
            Iterable<? extends CompilationUnitTree> units = task.parse();
            task.analyze();
            List<?> errors = diagnostics.getDiagnostics().stream()
                .filter(found -> found.getKind() == Diagnostic.Kind.ERROR).limit(20).toList();
            if (!errors.isEmpty()) {
                errors.forEach(System.err::println);
                return false;
            }
            Notation notation = new Notation(task.getElements(), task.getTypes());
            for (CompilationUnitTree unit : units) {
                CharSequence text = unit.getSourceFile().getCharContent(true);
                write(new ExpressionScanner(Trees.instance(task), notation, unit, text).list());
            }
            return true;
        }
    }

    private void write(List<ExpressionScanner.Entry> entries) throws IOException {
        out.write("file\n");
        for (ExpressionScanner.Entry entry : entries) {
            out.write(entry.start() + " " + entry.end() + " " + number(entry.form()) + " " + number(entry.type())
                + " " + number(entry.declaration()) + "\n");
        }
    }

    private int number(String text) throws IOException {
        if (numbers.putIfAbsent(text, numbers.size()) == null) {
            out.write("=" + text + "\n");
        }
        return numbers.get(text);
    }
}
