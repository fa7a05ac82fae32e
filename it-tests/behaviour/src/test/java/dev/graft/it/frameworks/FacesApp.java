package dev.graft.it.frameworks;

import dev.graft.it.app.Scoped;
import dev.graft.it.app.Tracked;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.faces.application.FacesMessage;
import jakarta.faces.component.UIComponent;
import jakarta.faces.context.FacesContext;
import jakarta.faces.convert.Converter;
import jakarta.faces.convert.FacesConverter;
import jakarta.faces.flow.FlowScoped;
import jakarta.faces.validator.FacesValidator;
import jakarta.faces.validator.Validator;
import jakarta.faces.validator.ValidatorException;
import jakarta.faces.view.ViewScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;

final class FacesApp {
    private FacesApp() {}

    @Named("page")
    @ViewScoped
    public static class Page extends Tracked {
        private static final long serialVersionUID = 1L;
        private String text = "";

        @Inject
        FacesContext faces;

        @Override
        protected String kind() {
            return "view";
        }

        public String viewId() {
            return faces.getViewRoot().getViewId();
        }

        public String getText() {
            return text;
        }

        public void setText(String text) {
            this.text = text;
        }
    }

    @Named("talk")
    @ConversationScoped
    public static class Talk extends Tracked {
        private static final long serialVersionUID = 1L;

        @Inject
        Conversation conversation;

        @Override
        protected String kind() {
            return "conversation";
        }

        public String begin() {
            conversation.begin("a b&c=ü+%");
            return "index?faces-redirect=true";
        }

        public String end() {
            conversation.end();
            return "index?faces-redirect=true";
        }
    }

    @Named("step")
    @FlowScoped("order")
    public static class Step extends Tracked {
        private static final long serialVersionUID = 1L;

        @Override
        protected String kind() {
            return "flow";
        }
    }

    @FacesConverter(value = "stamp", managed = true)
    @Dependent
    public static class Stamp implements Converter<String> {
        @Inject
        Scoped.PerApplication application;

        @Override
        public String getAsObject(FacesContext context, UIComponent component, String value) {
            return value + " by " + application.id();
        }

        @Override
        public String getAsString(FacesContext context, UIComponent component, String value) {
            return "";
        }
    }

    @FacesValidator(value = "polite", managed = true)
    @Dependent
    public static class Polite implements Validator<String> {
        @Inject
        Scoped.PerSession session;

        @Override
        public void validate(FacesContext context, UIComponent component, String value) {
            if (value.startsWith("rude")) {
                throw new ValidatorException(new FacesMessage("refused for " + session.id()));
            }
        }
    }
}
