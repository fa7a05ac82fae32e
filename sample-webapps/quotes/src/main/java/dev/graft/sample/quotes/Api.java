package dev.graft.sample.quotes;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** Serves the resources under /api. */
@ApplicationPath("api")
public class Api extends Application {}
