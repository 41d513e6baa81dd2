/** What the store and the server both need of the folders that hold worlds. */
package dev.firn.db.folder;
