package io.kdemode.recovery;

/** A row m and its image Πm. */
record RowWithImage(long index, double[] original, double[] image) {
    /** Returns ‖y − m‖² / ‖z − Πm‖², or 0 if z is the image, where there is no distance to stretch. */
    double stretch(double[] z, double[] y) {
        double inSketch = squaredDistance(z, image);
        return inSketch == 0 ? 0 : squaredDistance(y, original) / inSketch;
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            double difference = a[k] - b[k];
            sum += difference * difference;
        }
        return sum;
    }
}
