package dev.graft.it.component.guarded;

import dev.graft.it.app.Scoped;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebServlet;

@WebServlet("/denied/constructor")
@ServletSecurity(@HttpConstraint(ServletSecurity.EmptyRoleSemantic.DENY))
public class DeniedConstructor extends Guarded {
    @Inject
    DeniedConstructor(Scoped.Tool tool) {}
}
