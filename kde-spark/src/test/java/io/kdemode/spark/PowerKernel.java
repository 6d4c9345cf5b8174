package io.kdemode.spark;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** A plugin kernel, (1 + t)^−power, that is not serializable and is installed only by the jar that it writes. */
public final class PowerKernel implements Kernel {
    private final double power;

    /** Makes the provider. */
    public PowerKernel() {
        this(2);
    }

    private PowerKernel(double power) {
        this.power = power;
    }

    @Override
    public double value(double t) {
        return Math.pow(1 + t, -power);
    }

    @Override
    public double derivative(double t) {
        return -power * Math.pow(1 + t, -power - 1);
    }

    @Override
    public boolean isConvex() {
        return true;
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("power", power);
    }

    @Override
    public Plugin withParameters(Map<String, Double> parameters) {
        return new PowerKernel(parameters.get("power"));
    }

    /** Writes power.jar to a directory. */
    public static Path writeJar(Path directory) throws IOException {
        Path jar = Files.createDirectories(directory).resolve("power.jar");
        String file = PowerKernel.class.getName().replace('.', '/') + ".class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                InputStream code = PowerKernel.class.getResourceAsStream("/" + file)) {
            out.putNextEntry(new JarEntry(file));
            code.transferTo(out);
            out.putNextEntry(new JarEntry("META-INF/services/" + Kernel.class.getName()));
            out.write(PowerKernel.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
