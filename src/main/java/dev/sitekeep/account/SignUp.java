package dev.sitekeep.account;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;

/** Lets people create their own accounts, where the operator allows it. */
public final class SignUp {
    private final boolean open;
    private final Users users;

    public SignUp(boolean open, Users users) {
        this.open = open;
        this.users = users;
    }

    public boolean isOpen() {
        return open;
    }

    public User register(String typedName, String password) {
        if (!open) {
            throw new Failure(Reason.FORBIDDEN, "account.signUpClosed");
        }
        return users.create(Username.of(typedName), Passwords.requireAcceptable(password), Users.Update.NONE)
                .user();
    }
}
