package dev.graft.it.component.guarded;

import dev.graft.it.app.Logged;
import dev.graft.it.app.Scoped;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.ServletSecurity;

@ServletSecurity(@HttpConstraint(ServletSecurity.EmptyRoleSemantic.DENY))
@Logged
public class DeniedAdded extends Guarded {
    @Inject
    DeniedAdded(Scoped.Tool tool) {}
}
