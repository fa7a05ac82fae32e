package dev.graft.internal.launcher.training.parts.rest;

import jakarta.ejb.Stateless;

@Stateless
public class EchoService {
    public String echo(String text) {
        return text;
    }
}
