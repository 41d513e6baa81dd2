/** Internal. Matches in the order of Spencer's 1986 backtracker, in time linear in the text. */
package dev.firn.regex.spencer;
