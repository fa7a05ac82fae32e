package org.jboss.weld.module.web;

import java.io.Serializable;

/** Lets a server read past the stored instance of Weld Servlet's {@code HttpSession} bean, which is then dropped. */
final class HttpSessionBean {
    private HttpSessionBean() {}

    static final class SerializableProxy implements Serializable {
        private static final long serialVersionUID = -617233973786462227L;
    }
}
