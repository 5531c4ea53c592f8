/** Neural networks for sleep, on PyTorch. Only a build with the profile {@code deep} has them. */
@NullMarked
package org.wispsleep.sleep.deep;

import org.jspecify.annotations.NullMarked;
