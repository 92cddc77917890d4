package org.polynya.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.polynya.cluster.LocalRanks;
import org.polynya.cluster.Mpj;
import org.polynya.cluster.Supervisor;
import org.polynya.parallel.Ranks;

/** The entry point of a rank that MPJ has started. Only the root speaks. */
final class RankMain {
    private RankMain() {}

    static void run(String[] arguments) {
        boolean local = LocalRanks.followParent();
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, Charset.defaultCharset());
        PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, Charset.defaultCharset());
        // MPJ prints stack traces when a peer goes away; the supervisor says what happened.
        System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, Charset.defaultCharset()));
        Mpj mpj;
        try {
            mpj = new Mpj(arguments);
        } catch (UncheckedIOException failure) {
            Runtime.getRuntime().halt(ExitStatus.report(failure, err));
            return;
        }
        boolean root = mpj.rank() == 0;
        Supervisor supervisor = new Supervisor(mpj, err, !local);
        Main main = new Main(new Ranks(mpj), true);
        main.stop.install(root || !mpj.sharesJvm());
        int status = ExitStatus.DONE;
        try {
            PrintWriter silence = new PrintWriter(Writer.nullWriter());
            String[] words = decode(mpj.arguments());
            if (root || (words.length > 0 && words[0].equals("run"))) {
                status = main.dispatch(root ? out : silence, root ? err : silence, words);
            }
            supervisor.finish(status);
        } catch (RuntimeException | Error failure) {
            StringWriter text = new StringWriter();
            supervisor.fail(ExitStatus.report(failure, new PrintWriter(text)), text.toString());
        }
        main.stop.release(status);
        if (!mpj.sharesJvm()) {
            Runtime.getRuntime().halt(status);
        }
    }

    /** Undoes the packing by which polynya-mpjrun gets arguments with blanks past MPJ. */
    private static String[] decode(String[] words) {
        if (words.length != 1 || !words[0].matches("hex:(\\p{XDigit}{2})++")) {
            return words;
        }
        String joined =
                new String(HexFormat.of().parseHex(words[0].substring("hex:".length())), StandardCharsets.UTF_8);
        return joined.substring(0, joined.length() - 1).split("\0", -1);
    }
}
