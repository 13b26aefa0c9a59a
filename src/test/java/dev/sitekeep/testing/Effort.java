package dev.sitekeep.testing;

/** How hard the stress tests try: briefly, or at length under {@code -Pendurance}. */
public final class Effort {
    public static final boolean ENDURANCE = Boolean.getBoolean("endurance");
    public static final long SEED = Long.getLong("seed", 1);

    private Effort() {}

    /** One of two amounts, unless the system property of this name gives another. */
    public static int of(String property, int quick, int endurance) {
        return Integer.getInteger(property, ENDURANCE ? endurance : quick);
    }
}
