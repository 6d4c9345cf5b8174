/** The report module brings in the engine, the numeric core and with it the Vector API. */
module org.example.consumer {
    requires io.kdemode.report;
}
