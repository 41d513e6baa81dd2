// Hands @edit to an editor in the player's client, if it has one.

new object $client_editors: $browser_editor, $mcp_editor;

var $root owner = $sys;
var $commands table = #[];

protected method .edit_in_client() {
    arg object, name, lines;

    // False leaves it to the line editor.
    return .edit_in_browser(object, name) || .edit_by_mcp(object, name);
};
