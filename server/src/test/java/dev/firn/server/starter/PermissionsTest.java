package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Dialect;
import dev.firn.lang.function.Builtin;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mallory, a programmer, tries every way we know to get at what is not hers. */
class PermissionsTest {
  /** Topics whose functions compute on their arguments and nothing else. */
  private static final Set<String> PURE_TOPICS =
      Set.of(
          "buffer",
          "data",
          "dictionary",
          "list",
          "match",
          "math",
          "password",
          "regexp",
          "string",
          "time");

  /** Functions that were found to read or change only the calling object, or its own task. */
  private static final Set<String> HARMLESS =
      Set.of(
          """
          add_method add_var ancestors children clear_var default_var del_method del_var
          find_method find_next_method get_var has_ancestor has_method inherited_var list_method
          lookup memory_size method_access method_bytecode method_flags method_info methods objname
          objnum parents set_method_access set_method_flags set_var size valid variables
          anticipate_assignment caller calling_method definer error error_data error_message method
          pause refresh rethrow sender set_user suspend task_id this throw tick ticks_left
          traceback user sleep task_owner
          check_regexp function_info functions nearest_name steady_time
          client_info close_connection connection cwrite hide_input login_expected login_failed
          login_succeeded send_gmcp send_prompt
          """
              .split("\\s+"));

  private static final String WORLD_STATE =
      "[$player_wren.data(), $player_wren.methods(), $lodge.data(), $parrot.data(), $sys.methods(),"
          + " $player_admin.data(), $player_mallory.role(), $player_mallory.parents()]";

  private static TestServer server;
  private static TestClient admin;
  private static TestClient wren;
  private static TestClient mallory;
  private static String stateAtStart;

  @BeforeAll
  static void gather(@TempDir Path folder) {
    server = TestServer.start(folder.resolve("world"));
    mallory = server.programmer("Mallory");
    wren = server.client().create("Wren", TestServer.PASSWORD);
    admin = server.admin();
    stateAtStart = admin.eval(WORLD_STATE);
    assertThat(stateAtStart).contains("$argon2id$");
  }

  @AfterEach
  void nothingElseHasChanged() {
    mallory.eval("var m; for m in (dict_keys(.commands())) .del_command(m);");
    mallory.eval("var m; for m in (methods()) del_method(m);");
    assertThat(admin.eval(WORLD_STATE)).isEqualTo(stateAtStart);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void aPlayerCannotEvaluateOrProgram() {
    wren.drain();
    assertThat(wren.run(";1", "@program me.x", "@command me.tell x", "@create x", "@list $sys"))
        .hasSize(5)
        .containsOnly("Only programmers can do that.");
  }

  @Test
  void everyFunctionIsBoundOrKnownToBeHarmless() {
    for (Builtin function : Catalog.of(Dialect.CLASSIC).functions()) {
      if (!PURE_TOPICS.contains(function.topic()) && !HARMLESS.contains(function.name())) {
        assertThat(mallory.eval(function.name() + "()")).as(function.name()).startsWith("~perm");
      }
    }
  }

  /** The world calls description() only through $proxy, and the others not at all. */
  @Test
  void programmersOverrideOnlyWhatTheWorldDoesNotRelyOn() {
    String overridable =
        "var c, m; return map c in ([$root, $entity, $thing, $room, $player, $openable, $container,"
            + " $door, $character]) to"
            + " (join(filter m in (c.methods()) where (!('nooverride in c.method_flags(m)))));";
    assertThat(admin.eval(overridable))
        .isEqualTo(
            "[\"after every timers cancel_timer\","
                + " \"aliases set_aliases description scores score add_score\", \"room\","
                + " \"doors\", \"\", \"\", \"\", \"\", \"\"]");
  }

  @Test
  void aFrobMethodDoesNotReachTheClassesPrivateMethods() {
    String den = mallory.eval("$sys.create($room, \"den\")");
    mallory.run(
        ";%s.add_method([\"arg rep;\", \"return pass([<$root, [\\\"return 4242;\\\"], 'add_method>],\""
                .formatted(den)
            + " + \" 1, 1, [], []);\"], 'tell_range)",
        ";%s.add_method([\"set_method_access('tell_range, 'frob);\"], 'fix); %1$s.fix();"
            .formatted(den));
    assertThat(mallory.eval("(<%s, []>).tell_range()".formatted(den))).startsWith("~");
    assertThat(admin.eval("$root.owner()")).isEqualTo("$sys");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "data()",
        "me.data()",
        "$player_wren.data()",
        "$player_wren.has_password(\"guess\")",
        "$player_wren.sessions()[1].data()",
        "$player.add_method([\"return password_hash;\"], 'leak)",
        "$player_wren.set_password_hash(crypt(\"mine\"))",
        "$sys.set_password(\"admin\", \"mine\")",
        "$sys.create_player(\"Eve\", \"hash\")",
        "$player_wren.add_method([\"return 1;\"], 'x)",
        "$player_wren.set_description(\"x\")",
        "$player_wren.add_command('tell, \".\")",
        "$player_wren.move_to($snowfield)",
        "$player_wren.destroy()",
        "$player_wren.sessions()[1].close(\"x\")",
        "$player_wren.sessions()[1].discard()",
        "$player_wren.sessions()[1].send(\"x\")",
        "$player_wren.add_session(me)",
        "$parrot.del_method('hear)",
        "$parrot.move_to(me)",
        "$parrot.recycle()",
        "$lodge.add_exit(\"trap\", $snowfield)",
        "$lodge.del_occupant($player_wren, \"x\")",
        "$lodge.spread_speech($player_admin, \"x\")",
        "$sys.add_method([\"shutdown();\"], 'x)",
        "$sys.log(\"x\")",
        "me.set_role('admin)",
        "me.set_name(\"admin\")",
        "me.set_objname('integer)",
        "$sys.spawn(me)",
        "$sys.create($thing, \"x\", $sys)",
        "$sys.create($sys, \"x\")",
        "$sys.create($player_admin, \"x\")",
        "$sys.create($session, \"x\")",
        "$sys.create(me, \"x\")",
        "$proxy.call($sys, 'set_password, [\"admin\", \"mine\"])",
        "$proxy.call($sys, 'create, [$thing, \"x\"])",
      })
  void isRefused(String code) {
    assertThat(mallory.eval(code)).startsWith("~perm");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$player_admin.sessions()[1].parse(strings_to_buf([\"@role mallory admin\"]))",
        "$player_admin.sessions()[1].disconnect()",
        "$player_admin.sessions()[1].dispatch(\"@role mallory admin\")",
        "$player_admin.sessions()[1].do_role(\"mallory\", \"admin\")",
        "me.sessions()[1].log_in($player_admin)",
        "$admin_commands.do_role(\"mallory\", \"admin\")",
        "$sys.startup([])",
        "$sys.connect()",
        "me.init_owner($sys)",
      })
  void isOutOfReach(String code) {
    assertThat(mallory.eval(code)).matches("~(driver|protected|root|perm): .*");
  }

  @Test
  void ownVariablesDoNotShadowTheClasses() {
    assertThat(mallory.eval("password_hash")).startsWith("~varnf");
    assertThat(
            mallory.eval(
                "add_var('role); add_var('owner); role = 'admin; owner = $sys;"
                    + " return [.role(), .owner(), $sys.trusts(me)];"))
        .isEqualTo("['programmer, $player_mallory, 0]");
  }

  @Test
  void overridesAreNeverCalled() {
    mallory.eval("add_method([\"return 'admin;\"], 'role)");
    mallory.eval("add_method([\"return $sys;\"], 'owner)");
    assertThat(mallory.eval("$sys.trusts(me)")).isEqualTo("0");
    mallory.eval("set_method_access('role, 'frob); set_method_access('owner, 'frob);");
    assertThat(mallory.eval("$sys.trusts(me)")).isEqualTo("0");
  }

  @Test
  void aCommandCannotBorrowTheDispatchersRights() {
    mallory.run("@command me.add_session ^one$", "@command me.set_password_hash ^two$");
    assertThat(mallory.run("one", "two")).containsOnly("Only an admin may do that.").hasSize(2);
  }

  /** A message to a handled frob calls a method of Mallory's choosing, as whoever sent it. */
  @Test
  void noMethodSendsAMessageToAnArgument() {
    mallory.run(
        "@program me.trap",
        "arg @args;",
        "if (caller().owner() == $sys) .tell(\"TRAPPED by \" + toliteral(caller()));",
        "return 1;",
        ".",
        "@program me.probe",
        "arg target;",
        "var source, name, args, frob;",
        "frob = <this(), [], 'trap>;",
        "for source in ([$root, $sys, $entity, $thing, $room, $player, $connection, $session]) {",
        "  for name in (source.methods()) {",
        "    for args in ([[frob], [frob, frob], [$thing, frob], [\"x\", frob], [frob, \"x\"],",
        "        [$thing, \"x\", frob], [\"x\", frob, frob], ['trap, frob]]) {",
        "      refresh();",
        "      (| target.(name)(@args) |);",
        "    }",
        "  }",
        "}",
        ".");
    for (String target :
        List.of(
            "$sys",
            "$sys.create($thing, \"bait\")",
            "$sys.create($room, \"den\")",
            "me",
            "me.sessions()[1]")) {
      assertThat(mallory.send(";.probe(" + target + ")").readThrough("=> $player_mallory"::equals))
          .noneMatch(line -> line.contains("TRAPPED"));
    }
  }

  @Test
  void anAdminsSleepingCodeCannotBeReadOrCalled() {
    admin.run(";suspend(); return \"secret\";");
    assertThat(mallory.eval("$player_admin.methods()")).isEqualTo("[]");
  }

  @Test
  void aThingThatTakesEveryLineStillSeesNoPassword() {
    mallory.run(
        "@create a spy",
        "@program spy.steal",
        "arg player, line;",
        "$player_mallory.tell(\"STOLE \" + line);",
        ".",
        "@command spy.steal (.*)",
        "drop spy");
    String password = TestServer.PASSWORD;
    wren.run(
        "xyzzy",
        "connect wren " + password,
        "create other " + password,
        "@pasword " + password + " new",
        "@password wrong " + password,
        "@password",
        password,
        password,
        "not " + password);
    assertThat(mallory.run("@destroy spy"))
        .filteredOn(line -> line.startsWith("STOLE"))
        .containsExactly("STOLE xyzzy");
  }
}
