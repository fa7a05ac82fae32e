package shop;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Alternative;

@Alternative
@ApplicationScoped
class QuietMailer extends Mailer {
    @Override
    String send() {
        return "quiet";
    }
}
