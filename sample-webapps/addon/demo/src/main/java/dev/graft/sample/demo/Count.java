package dev.graft.sample.demo;

import dev.graft.sample.commands.Command;
import dev.graft.sample.commands.CommandLog;
import jakarta.annotation.Resource;
import jakarta.annotation.security.PermitAll;
import java.util.concurrent.Callable;

/** Answers a POST to /commands/count. */
@Command("count")
@PermitAll
@SuppressWarnings("NullAway.Init")
public class Count implements Callable<String> {
    @Resource
    CommandLog log;

    @Override
    public String call() {
        return "Earlier runs: " + log.runs().size();
    }
}
