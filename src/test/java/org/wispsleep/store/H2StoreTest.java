package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class H2StoreTest extends StoreContract {
  private int stores;

  @Override
  Store open() {
    return Store.open(folder.resolve("store" + ++stores));
  }

  @Test
  void itIsNotShared() {
    assertThat(store.board()).isEmpty();
  }
}
