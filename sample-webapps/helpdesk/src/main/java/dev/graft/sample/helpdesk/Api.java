package dev.graft.sample.helpdesk;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** Publishes every resource below /api. */
@ApplicationPath("api")
public class Api extends Application {}
