package io.kdemode.engine.internal.plugin;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.jar.JarFile;

/**
 * The class loader of one plugin jar. It sees kdemode, then its own jar, then the jars beside it, where its libraries
 * may be. With a loader each, two versions of one plugin show up as a clash instead of one hiding the other.
 */
final class PluginJar extends URLClassLoader {
    private static final String SERVICES = "META-INF/services/";

    static {
        registerAsParallelCapable();
    }

    private final Path path;
    private final List<String> services;

    PluginJar(Path jar, List<String> services, List<Path> neighbours, ClassLoader parent) throws MalformedURLException {
        super(new URL[] {jar.toUri().toURL()}, parent);
        this.path = jar;
        this.services = services;
        for (Path neighbour : neighbours) {
            addURL(neighbour.toUri().toURL());
        }
    }

    Path path() {
        return path;
    }

    boolean declares(Kind kind) {
        return services.contains(serviceFile(kind));
    }

    static String serviceFile(Kind kind) {
        return SERVICES + kind.service().getName();
    }

    /**
     * Returns the names of the kdemode service files in a jar.
     *
     * @throws IOException if the jar is damaged, which a class loader would pass over in silence
     */
    static List<String> serviceFiles(Path jar) throws IOException {
        List<String> found = new ArrayList<>();
        try (JarFile file = new JarFile(jar.toFile())) {
            for (Kind kind : Kind.values()) {
                if (file.getEntry(serviceFile(kind)) != null) {
                    found.add(serviceFile(kind));
                }
            }
        }
        return found;
    }

    /** Shows a service loader the providers of this jar alone. */
    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        if (!name.startsWith(SERVICES + "io.kdemode.")) {
            return super.getResources(name);
        }
        return Collections.enumeration(services.contains(name) ? List.of(findResource(name)) : List.of());
    }
}
