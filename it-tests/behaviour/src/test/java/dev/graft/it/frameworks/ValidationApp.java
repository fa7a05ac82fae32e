package dev.graft.it.frameworks;

import dev.graft.it.app.Actions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Payload;
import jakarta.validation.Validator;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

final class ValidationApp {
    private ValidationApp() {}

    @Constraint(validatedBy = FreeCheck.class)
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Free {
        String message() default "is taken";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    public static class FreeCheck implements ConstraintValidator<Free, String> {
        @Inject
        Users users;

        @Override
        public boolean isValid(String name, ConstraintValidatorContext context) {
            return !users.has(name);
        }
    }

    @ApplicationScoped
    public static class Users {
        public boolean has(String name) {
            return name.equals("root");
        }

        public String register(@Free String name) {
            return "welcome " + name;
        }
    }

    public static class Form {
        @Free
        String name;
    }

    @WebServlet("/do/*")
    public static class Page extends Actions {
        @Inject
        Validator validator;

        @Inject
        Users users;

        public Object validate(HttpServletRequest request) {
            Form form = new Form();
            form.name = request.getParameter("name");
            return validator.validate(form).stream()
                    .map(ConstraintViolation::getMessage)
                    .toList();
        }

        public String register(HttpServletRequest request) {
            return attempt(() -> users.register(request.getParameter("name")));
        }
    }
}
