package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Sketch;

/** Guards a sketch and the maps that it draws. */
final class SketchGuard extends ProviderGuard<Sketch> implements Sketch {
    SketchGuard(Sketch delegate, ProviderSource source) {
        super(delegate, source);
    }

    @Override
    public LinearMap draw(Context context) {
        LinearMap map = call("draw", () -> delegate.draw(context));
        return new LinearMap() {

            @Override
            public void apply(double[] input, double[] output) {
                try {
                    map.apply(input, output);
                } catch (Throwable thrown) {
                    throw source.threw("apply", thrown);
                }
                requirePoint("apply", output, output.length);
            }

            @Override
            public void column(int index, int inputDimension, double[] output) {
                try {
                    map.column(index, inputDimension, output);
                } catch (Throwable thrown) {
                    throw source.threw("column " + index + " of its map", thrown);
                }
                requirePoint("its map", output, output.length);
            }
        };
    }
}
