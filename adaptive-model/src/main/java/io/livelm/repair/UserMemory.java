package io.livelm.repair;

import io.livelm.adapt.Profile;

/** What a user's documents and corrections have taught. To erase a user, drop theirs. */
public record UserMemory(Profile profile, Corrections.Snapshot corrections) {
  public static final UserMemory NONE = new UserMemory(Profile.NONE, Corrections.Snapshot.NONE);
}
