/**
 * Internal: what runs a method. Frames, dispatch, errors and operators serve both tiers; the
 * interpreter is the first tier, and gathers the profile that the second compiles from.
 */
package dev.firn.lang.run;
