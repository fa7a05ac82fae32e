package dev.graft.sample.cities;

import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A trip that is being planned. It lives in a conversation, so each browser tab can plan its own. */
@Named
@ConversationScoped
public class Trip implements Serializable {
    private static final long serialVersionUID = 1L;

    @Inject
    Conversation conversation;

    private @Nullable City city;
    private int nights;
    private int travellers;
    private int step = 1;

    /** Takes the answers to the current step, and goes on if they are complete. */
    public void answer(Atlas atlas, Map<String, String[]> form) {
        if (step == 1) {
            city = atlas.find(first(form, "city")).orElse(null);
            if (city != null) {
                conversation.begin();
                step++;
            }
        } else if (step == 2) {
            nights = number(form, "nights");
            travellers = number(form, "travellers");
            if (nights > 0 && travellers > 0) {
                step++;
            }
        } else {
            conversation.end();
            step++;
        }
    }

    private static String first(Map<String, String[]> form, String name) {
        return form.getOrDefault(name, new String[] {""})[0];
    }

    private static int number(Map<String, String[]> form, String name) {
        return first(form, name).matches("[0-9]{1,2}") ? Integer.parseInt(first(form, name)) : 0;
    }

    /** The id that the next request has to carry as {@code cid}, or the empty string. */
    public String getId() {
        return conversation.isTransient() ? "" : conversation.getId();
    }

    public int getStep() {
        return step;
    }

    public boolean isBooked() {
        return step > 3;
    }

    public @Nullable City getCity() {
        return city;
    }

    public int getNights() {
        return nights;
    }

    public int getTravellers() {
        return travellers;
    }
}
