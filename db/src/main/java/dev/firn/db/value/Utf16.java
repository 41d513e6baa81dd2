package dev.firn.db.value;

import java.util.Arrays;

/** A Java string with surrogate pairs, and the way between its offsets and its code points. */
final class Utf16 {
  private static final int STRIDE = 16;

  private final String string;

  /** The offset of every sixteenth code point. */
  private final int[] landmarks;

  Utf16(String string, int codePoints) {
    this.string = string;
    landmarks = new int[codePoints / STRIDE + 1];
    for (int i = 1; i < landmarks.length; i++) {
      landmarks[i] = string.offsetByCodePoints(landmarks[i - 1], STRIDE);
    }
  }

  String string() {
    return string;
  }

  int offsetOf(int index) {
    return string.offsetByCodePoints(landmarks[index / STRIDE], index % STRIDE);
  }

  int indexAt(int offset) {
    int found = Arrays.binarySearch(landmarks, offset);
    int mark = found >= 0 ? found : -found - 2;
    return mark * STRIDE + string.codePointCount(landmarks[mark], offset);
  }
}
