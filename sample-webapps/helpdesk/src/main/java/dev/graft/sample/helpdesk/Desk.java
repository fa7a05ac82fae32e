package dev.graft.sample.helpdesk;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.EJB;
import jakarta.faces.view.ViewScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.security.enterprise.SecurityContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.util.List;

/** The page of tickets. It keeps the list that it has shown, so that a button closes the ticket beside it. */
@Named
@ViewScoped
@SuppressWarnings("NullAway.Init")
public class Desk implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String AGAIN = "tickets?faces-redirect=true";

    @EJB
    Tickets service;

    @Inject
    SecurityContext security;

    @Inject
    HttpServletRequest request;

    private List<Ticket> tickets;

    @NotBlank(message = "Say what is wrong.")
    @Size(max = 200, message = "Say it in 200 letters.")
    private String subject = "";

    @PostConstruct
    void load() {
        tickets = service.all();
    }

    public List<Ticket> getTickets() {
        return tickets;
    }

    public boolean isAgent() {
        return security.isCallerInRole(Logins.AGENT);
    }

    public String getSubject() {
        return subject;
    }

    public void setSubject(String subject) {
        this.subject = subject;
    }

    public String open() {
        service.open(subject);
        return AGAIN;
    }

    public String close(long id) {
        service.close(id);
        return AGAIN;
    }

    public String logOut() throws ServletException {
        request.logout();
        request.getSession().invalidate();
        return AGAIN;
    }
}
