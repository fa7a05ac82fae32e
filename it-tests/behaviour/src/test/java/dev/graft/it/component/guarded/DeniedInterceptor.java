package dev.graft.it.component.guarded;

import dev.graft.it.app.Logged;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebServlet;

@WebServlet("/denied/interceptor")
@ServletSecurity(@HttpConstraint(ServletSecurity.EmptyRoleSemantic.DENY))
@Logged
public class DeniedInterceptor extends Guarded {}
