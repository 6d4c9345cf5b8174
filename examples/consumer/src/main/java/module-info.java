/** Needs the engine alone, which brings in the numeric core and with it the Vector API. */
module org.example.consumer {
    requires io.kdemode.engine;
}
