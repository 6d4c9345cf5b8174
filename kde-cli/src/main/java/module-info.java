import org.jspecify.annotations.NullMarked;

/** The kdemode command. */
@NullMarked
module io.kdemode.cli {
    requires info.picocli;
    requires io.kdemode.hardness;
    requires io.kdemode.io;
    requires io.kdemode.report;
    requires java.management;
    requires org.eclipse.collections.api;
    requires org.eclipse.collections.impl;

    opens io.kdemode.cli to
            info.picocli;
    opens io.kdemode.cli.options to
            info.picocli;
}
