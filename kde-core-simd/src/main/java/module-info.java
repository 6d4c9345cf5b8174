import org.jspecify.annotations.NullMarked;

/** Passes over blocks of rows on the Vector API, and the built-in kernels and sketches. */
@NullMarked
module io.kdemode.core {
    requires io.kdemode.api;
    requires jdk.incubator.vector;
    requires jdk.management;
    requires org.apache.commons.numbers.gamma;
    requires org.eclipse.collections.api;
    requires org.eclipse.collections.impl;

    provides io.kdemode.api.internal.NumericBackend with
            io.kdemode.core.SimdBackend;
    provides io.kdemode.api.spi.Kernel with
            io.kdemode.core.kernel.GaussianKernel,
            io.kdemode.core.kernel.LogisticKernel,
            io.kdemode.core.kernel.SigmoidKernel,
            io.kdemode.core.kernel.CauchyKernel,
            io.kdemode.core.kernel.RationalQuadraticKernel,
            io.kdemode.core.kernel.GeneralizedGaussianKernel,
            io.kdemode.core.kernel.EpanechnikovKernel,
            io.kdemode.core.kernel.BiweightKernel,
            io.kdemode.core.kernel.TriweightKernel,
            io.kdemode.core.kernel.TricubeKernel,
            io.kdemode.core.kernel.FlatTopKernel,
            io.kdemode.core.kernel.BoxKernel;
    provides io.kdemode.api.spi.Sketch with
            io.kdemode.core.sketch.RademacherSketch,
            io.kdemode.core.sketch.GaussianSketch,
            io.kdemode.core.sketch.SparseSketch,
            io.kdemode.core.sketch.HadamardSketch;
}
