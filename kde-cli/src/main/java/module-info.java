import org.jspecify.annotations.NullMarked;

/** The kdemode command. */
@NullMarked
module io.kdemode.cli {
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires info.picocli;
    requires io.kdemode.api;
    requires io.kdemode.engine;
    requires io.kdemode.hardness;
    requires io.kdemode.io;
    requires java.desktop;
    requires java.management;

    opens io.kdemode.cli to
            info.picocli;
    opens io.kdemode.cli.model to
            info.picocli;
    opens io.kdemode.cli.plot to
            info.picocli;
    opens io.kdemode.cli.shell to
            info.picocli;
}
