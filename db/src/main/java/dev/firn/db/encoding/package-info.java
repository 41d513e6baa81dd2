/** The bytes in which values and edits are stored. A change here is a new format version. */
package dev.firn.db.encoding;
