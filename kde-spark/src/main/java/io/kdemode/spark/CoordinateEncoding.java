package io.kdemode.spark;

import java.util.Set;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;

/** How a frame holds coordinates. */
enum CoordinateEncoding {
    /** One number in each of several columns. */
    NUMBERS,
    /** An array of float32. */
    FLOATS,
    /** An array of any other numbers, which are read as float64. */
    DOUBLES,
    /** A dense or sparse vector of Spark's machine-learning library. */
    VECTOR;

    /** Matched by name, so that reading arrays does not need that library on the class path. */
    private static final Set<String> VECTOR_CLASSES =
            Set.of("org.apache.spark.ml.linalg.Vector", "org.apache.spark.mllib.linalg.Vector");

    /** Returns null for a type that holds no coordinates. */
    static @Nullable CoordinateEncoding of(DataType type) {
        if (type instanceof ArrayType array && array.elementType() instanceof NumericType) {
            return array.elementType() instanceof FloatType ? FLOATS : DOUBLES;
        }
        if (type instanceof UserDefinedType<?> custom) {
            return VECTOR_CLASSES.contains(custom.userClass().getName()) ? VECTOR : null;
        }
        return type instanceof NumericType ? NUMBERS : null;
    }
}
