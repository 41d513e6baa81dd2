package dev.firn.builtins.net;

import static dev.firn.builtins.net.ConnectionFunctions.ifConnected;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Firn's additions: what a player's client can do, and what the server should know of logins. */
final class ClientFunctions {
  /** Any stranger can ask for the MSSP table again and again, so it stays small. */
  private static final int MOST_MSSP_CHARACTERS = 8192;

  private ClientFunctions() {}

  @Function(
      name = "client_info",
      help =
          "What is known of this object's client: 'protocol, 'address, 'port, 'tls, 'width,"
              + " 'height, 'client, 'terminal, 'colors, 'charset, 'screen_reader, 'gmcp and"
              + " 'compressed. ~net if it has no connection.")
  static Dict clientInfo(Task task) {
    return ConnectionFunctions.required(task).clientInfo();
  }

  @Function(
      name = "hide_input",
      help =
          "Asks this object's client to stop showing what is typed, or to show it again. Returns 1,"
              + " or 0 if there is no connection.")
  static boolean hideInput(Task task, boolean hide) {
    return ifConnected(task, connection -> connection.hideInput(hide));
  }

  @Function(
      name = "send_prompt",
      help =
          "Sends a string or buffer with no line end, marked as a prompt. Returns 1, or 0 if there"
              + " is no connection.")
  static boolean sendPrompt(Task task, Value prompt) {
    if (!(prompt instanceof Buffer || prompt instanceof Text)) {
      throw wrongType(task, "a prompt is a string or a buffer", prompt);
    }
    byte[] bytes =
        prompt instanceof Buffer buffer ? buffer.toByteArray() : prompt.toString().getBytes(UTF_8);
    return ifConnected(
        task,
        connection -> {
          connection.write(bytes);
          connection.markPrompt();
        });
  }

  @Function(
      name = "send_gmcp",
      help =
          "Sends a GMCP message, its data as JSON. Returns 1, or 0 if the client takes no GMCP."
              + " Messages from the client come to this object's gmcp(name, data).")
  static boolean sendGmcp(Task task, Text name, @Nullable Value data) {
    Connection connection = ConnectionFunctions.find(task);
    return connection != null && connection.sendGmcp(name.toString(), data);
  }

  @Function(
      name = "set_mssp",
      help =
          "Sets what MSSP tells MUD listings: a dictionary from names to strings, integers or lists"
              + " of them. The server adds PLAYERS, UPTIME and CODEBASE.")
  static long setMssp(Task task, Sockets sockets, Dict variables) {
    Map<String, List<String>> table = new LinkedHashMap<>();
    long characters = 0;
    for (int i = 0; i < variables.size(); i++) {
      String name = msspText(task, variables.keyAt(i));
      Value given = variables.valueAt(i);
      List<String> values = new ArrayList<>();
      characters += name.length() + 1;
      for (Value value : given instanceof ListValue list ? list : ListValue.of(given)) {
        String text = msspText(task, value);
        characters += text.length() + 1;
        values.add(text);
      }
      table.put(name, values);
    }
    if (characters > MOST_MSSP_CHARACTERS) {
      throw new ColdError(
          ErrorCode.LIMIT, "an MSSP table may hold " + MOST_MSSP_CHARACTERS + " characters");
    }
    sockets.describeServer(table);
    return 1;
  }

  private static String msspText(Task task, Value value) {
    if (value instanceof Text || value instanceof Symbol || value instanceof Int) {
      return Literals.display(value, task.database());
    }
    throw wrongType(task, "MSSP takes strings, symbols and integers", value);
  }

  @Function(
      name = "login_expected",
      help =
          "Says that this object's connection has yet to log in, so that the server closes it if it"
              + " sits idle. Returns 1, or 0 if there is no connection.")
  static boolean loginExpected(Task task) {
    return ifConnected(task, Connection::loginExpected);
  }

  @Function(
      name = "login_failed",
      help =
          "Counts a wrong password against this object's connection and its address; past the limit"
              + " the server closes it. Returns 1, or 0 if there is no connection.")
  static boolean loginFailed(Task task) {
    return ifConnected(task, Connection::loginFailed);
  }

  @Function(
      name = "login_succeeded",
      help =
          "Says that this object's connection has logged in, under a name that the console shows."
              + " Returns 1, or 0 if there is no connection.")
  static boolean loginSucceeded(Task task, @Default("\"\"") Text name) {
    return ifConnected(task, connection -> connection.loginSucceeded(name.toString()));
  }

  private static ColdError wrongType(Task task, String wanted, Value got) {
    return new ColdError(ErrorCode.TYPE, wanted + ", not " + Literals.brief(got, task.database()));
  }
}
