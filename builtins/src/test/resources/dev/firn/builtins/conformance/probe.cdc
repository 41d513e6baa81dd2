// Runs one case, in Firn and in Genesis alike.

object $sys;
object $root;

new object $probe: $root;

public method .answer() {
    arg code;
    var frame, thrown;

    if (add_method(["var a, b, c, x, y, z;", code], 'probe))
        return "!compile";
    catch any {
        return "=" + toliteral(.probe());
    } with {
        // The error's last name before it became a mere ~methoderr.
        for frame in (sublist(traceback(), 3)) {
            if (frame[1] != ~methoderr)
                thrown = frame[1];
        }
        return "!" + toliteral(type(thrown) == 'error ? thrown : ~methoderr);
    }
};
