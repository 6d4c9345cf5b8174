package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Plugin;
import java.io.IOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/**
 * The class loader of one plugin jar. It searches kdemode, then its own jar, then the other jars in the directory,
 * which may be its libraries. Each jar has its own loader, so that two versions of a plugin are reported as a name
 * clash.
 */
final class PluginJarLoader extends URLClassLoader {
    private static final String SERVICES = "META-INF/services/";

    static {
        registerAsParallelCapable();
    }

    private final Path path;
    private final List<String> services;

    PluginJarLoader(Path jar, List<String> services, List<Path> neighbours, ClassLoader parent)
            throws MalformedURLException {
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

    boolean declares(ServiceKind kind) {
        return services.contains(serviceFile(kind));
    }

    static String serviceFile(ServiceKind kind) {
        return SERVICES + kind.service().getName();
    }

    /**
     * Returns the names of the kdemode service files in a jar.
     *
     * @throws IOException if the jar is damaged, which a class loader would silently ignore
     */
    static List<String> serviceFiles(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            return Stream.of(ServiceKind.values())
                    .map(PluginJarLoader::serviceFile)
                    .filter(name -> file.getEntry(name) != null)
                    .toList();
        }
    }

    /** Returns the service file name for each kdemode service that a jar's module descriptor provides. */
    static List<String> serviceFilesOfModule(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            ZipEntry descriptor = file.getEntry("module-info.class");
            if (descriptor == null) {
                return List.of();
            }
            return ModuleDescriptor.read(file.getInputStream(descriptor)).provides().stream()
                    .map(provides -> SERVICES + provides.service())
                    .filter(name -> name.startsWith(SERVICES + Plugin.class.getPackageName()))
                    .sorted()
                    .toList();
        } catch (InvalidModuleDescriptorException ofANewerJava) {
            return List.of();
        }
    }

    /** Restricts kdemode's service files to this jar, so that a service loader finds only this jar's providers. */
    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        if (!name.startsWith(SERVICES + "io.kdemode.")) {
            return super.getResources(name);
        }
        return Collections.enumeration(services.contains(name) ? List.of(findResource(name)) : List.of());
    }
}
