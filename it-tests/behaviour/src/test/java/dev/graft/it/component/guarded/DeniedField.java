package dev.graft.it.component.guarded;

import dev.graft.it.app.Scoped;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebServlet;

@WebServlet("/denied/field")
@ServletSecurity(@HttpConstraint(ServletSecurity.EmptyRoleSemantic.DENY))
public class DeniedField extends Guarded {
    @Inject
    Scoped.Tool tool;
}
