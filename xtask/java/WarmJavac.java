import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import com.sun.source.util.JavacTask;

/**
 * Keeps javac warm in one JVM. Each line of input names a file with one argument on each line:
 * source files, and any options. It is answered by one line: the nanoseconds that javac took up to
 * the end of flow analysis, and then each error as a tab-separated {@code file:line:code}.
 * If javac itself fails, the last code is {@code crash}.
 */
public final class WarmJavac {
    // For a request that has none. Without the last, javac leaves later phases out once it has an error.
    private static final List<String> OPTIONS = List.of(
        "-proc:none", "-nowarn", "-Xmaxerrs", "10000", "-encoding", "UTF-8", "-classpath", "",
        "-XDshould-stop.ifError=FLOW");

    private WarmJavac() {
    }

    /** Serves requests until the input ends. */
    public static void main(String[] args) throws IOException, InterruptedException {
        // javac recurses along chains of calls and of superclasses.
        Thread server = new Thread(null, WarmJavac::serve, "javac", 1L << 30);
        server.start();
        server.join();
    }

    private static void serve() {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        // A file manager keeps its jars open, which is part of being warm. It also remembers its options.
        Map<List<String>, StandardJavaFileManager> managers = new HashMap<>();
        try {
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                List<String> given = new ArrayList<>();
                List<String> paths = new ArrayList<>();
                for (String argument : Files.readAllLines(Path.of(line))) {
                    (argument.endsWith(".java") ? paths : given).add(argument);
                }
                List<String> options = given.isEmpty() ? OPTIONS : given;
                StandardJavaFileManager files = managers.computeIfAbsent(
                    options, key -> compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8));
                System.out.println(run(compiler, files, options, paths));
            }
        } catch (IOException error) {
            throw new IllegalStateException(error);
        }
    }

    private static String run(JavaCompiler compiler, StandardJavaFileManager files, List<String> options,
            List<String> paths) throws IOException {
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        long start = System.nanoTime();
        JavacTask task = (JavacTask) compiler.getTask(
            null, files, diagnostics, options, null, files.getJavaFileObjectsFromStrings(paths));
        task.parse();
        String crash = "";
        try {
            task.analyze();
        } catch (IllegalStateException error) {
            crash = "\t:0:crash";
        }
        StringBuilder answer = new StringBuilder().append(System.nanoTime() - start);
        for (Diagnostic<? extends JavaFileObject> found : diagnostics.getDiagnostics()) {
            if (found.getKind() == Diagnostic.Kind.ERROR) {
                String file = found.getSource() == null ? "" : found.getSource().getName();
                answer.append('\t').append(file).append(':').append(found.getLineNumber())
                    .append(':').append(found.getCode());
            }
        }
        return answer.append(crash).toString();
    }
}
