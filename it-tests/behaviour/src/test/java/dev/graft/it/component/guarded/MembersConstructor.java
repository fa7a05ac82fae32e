package dev.graft.it.component.guarded;

import dev.graft.it.app.Scoped;
import jakarta.annotation.security.RunAs;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebServlet;

@WebServlet("/members/constructor")
@ServletSecurity(@HttpConstraint(rolesAllowed = "member"))
@MultipartConfig
@RunAs("system")
public class MembersConstructor extends Guarded {
    @Inject
    MembersConstructor(Scoped.Tool tool) {}
}
