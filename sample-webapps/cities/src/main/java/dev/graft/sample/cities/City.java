package dev.graft.sample.cities;

import java.io.Serializable;

/** A place to visit. It has getters, because EL reads records only from Tomcat 11 and Jetty's ee11 on. */
public final class City implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final String country;
    private final String knownFor;

    City(String name, String country, String knownFor) {
        this.name = name;
        this.country = country;
        this.knownFor = knownFor;
    }

    public String getName() {
        return name;
    }

    public String getCountry() {
        return country;
    }

    public String getKnownFor() {
        return knownFor;
    }

    /** A colour of its own for each city's card. */
    public int getHue() {
        return Math.floorMod(name.hashCode(), 360);
    }
}
