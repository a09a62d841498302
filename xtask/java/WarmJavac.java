import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import com.sun.source.util.JavacTask;

/**
 * Keeps javac warm in one JVM. Each line of input is {@code parse} or {@code analyze}, a space, and
 * the name of a file that lists source files. It is answered by one line: the nanoseconds that
 * javac took up to that phase, and then each error as a tab-separated {@code file:line:code}.
 * If javac itself fails, the last code is {@code crash}.
 */
public final class WarmJavac {
    // Without the last option, javac leaves later phases out once it has an error.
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
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                String[] request = line.split(" ", 2);
                List<String> paths = Files.readAllLines(Path.of(request[1]));
                System.out.println(run(compiler, files, paths, "analyze".equals(request[0])));
            }
        } catch (IOException error) {
            throw new IllegalStateException(error);
        }
    }

    private static String run(JavaCompiler compiler, StandardJavaFileManager files, List<String> paths,
            boolean analyze) throws IOException {
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        long start = System.nanoTime();
        JavacTask task = (JavacTask) compiler.getTask(
            null, files, diagnostics, OPTIONS, null, files.getJavaFileObjectsFromStrings(paths));
        task.parse();
        String crash = "";
        try {
            if (analyze) {
                task.analyze();
            }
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
