package dev.graft.internal.launcher.training.parts.rest;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

@ApplicationPath("rest")
public class EchoApplication extends Application {}
