package dev.graft.internal.launcher.training.parts.cdi;

import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Observes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

@SessionScoped
public class VisitCounter implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<String> texts = new ArrayList<>();

    void note(@Observes Visit visit) {
        texts.add(visit.getText());
    }

    public int count() {
        return texts.size();
    }
}
