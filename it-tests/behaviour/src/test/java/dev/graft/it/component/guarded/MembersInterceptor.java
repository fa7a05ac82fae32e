package dev.graft.it.component.guarded;

import dev.graft.it.app.Logged;
import jakarta.annotation.security.RunAs;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebServlet;

@WebServlet("/members/interceptor")
@ServletSecurity(@HttpConstraint(rolesAllowed = "member"))
@MultipartConfig
@RunAs("system")
@Logged
public class MembersInterceptor extends Guarded {}
