package shop;

import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class Mailer {
    String send() {
        return "sent";
    }
}
