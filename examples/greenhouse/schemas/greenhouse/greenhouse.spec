type Bed message {
    name string 1
}

type Reading message {
    // In percent.
    moisture uint32 1
}

type Watering message {
    bed    string 1
    litres uint32 2
}

service Greenhouse {
    // Reads a bed's sensor.
    measure(Bed) Reading;
    // Waters a bed, and sends a reading after each litre.
    water(Watering) (Reading->);
    // Opens the roof, which takes a minute.
    air();
}
