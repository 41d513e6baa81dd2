package dev.firn.db.object;

import static java.util.Objects.requireNonNull;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An object of the world. There is one instance for each while anyone holds it, so frames and
 * caches may keep it. A destroyed object still works for the methods that are running on it, but
 * nothing finds it and nothing of it is stored.
 */
public final class ColdObject {
  private static final int MOST_HEIR_TABLES = 256;

  private final Database database;
  private final long id;
  private final Ref ref;
  private @Nullable Symbol name;
  private ListValue parents;
  private boolean isDestroyed;
  final Slots slots = new Slots();
  private @Nullable DefinedMethods methods;
  private @Nullable MethodTable table;

  /** The tables of those without methods whose first parent this is, by their parents. */
  private @Nullable Map<ListValue, MethodTable> heirTables;

  /** The children as keys, in order; null until they are read from the store. */
  @Nullable Dict children;

  /** Orders this object among its siblings: when it was given its parents. */
  long rank;

  /** The database's revision when this object's methods or parents last changed. */
  long revisedAt;

  /** By {@link Weights}, kept up with every change. */
  long weight = Weights.OBJECT;

  /** Its owner's account, which holds while the database has the same accounts. */
  private @Nullable Account account;

  private @Nullable Accounts accountsSeen;

  // The cache's part.
  @Nullable ColdObject nextInBucket;
  boolean isResident;
  boolean wasUsed;

  /** Its weight when it was last committed. */
  long footprint;

  /** The last commit that has, or will have, changes to this object. */
  long lastCommit;

  /** The parents as the store has them; null if it does not have the object. */
  @Nullable ListValue storedParents;

  ColdObject(Database database, long id, @Nullable Symbol name, ListValue parents, long rank) {
    this.database = database;
    this.id = id;
    this.ref = Ref.of(id);
    this.name = name;
    this.parents = parents;
    this.rank = rank;
  }

  public long id() {
    return id;
  }

  public Ref ref() {
    return ref;
  }

  public boolean isDestroyed() {
    return isDestroyed;
  }

  void markDestroyed() {
    // It keeps its account, so that its methods are still its owner's while they finish.
    Account payer = account();
    if (payer != null) {
      payer.add(-weight);
    }
    isDestroyed = true;
    children = Dict.EMPTY;
    name = null;
    revise();
  }

  public @Nullable Symbol name() {
    return name;
  }

  /** Gives the object a name, or none. Says false, and does nothing, if the name is taken. */
  public boolean setName(@Nullable Symbol newName) {
    if (newName != null && database.find(newName) != null) {
      return false;
    }
    if (!isDestroyed) {
      database.renaming(this, newName);
    }
    grow(Weights.ofName(newName) - Weights.ofName(name));
    name = newName;
    return true;
  }

  // Inheritance.

  public List<ColdObject> parents() {
    List<ColdObject> found = new ArrayList<>(parents.size());
    for (Value each : parents) {
      ColdObject parent = database.find(((Ref) each).id());
      // Only a destroyed object can outlive a parent.
      if (parent != null) {
        found.add(parent);
      }
    }
    return found;
  }

  public ListValue parentRefs() {
    return parents;
  }

  /** Throws {@code ~parent} if an object is this one or descends from it. */
  public void checkParent(ColdObject parent) {
    if (parent.hasAncestor(id)) {
      String relation = parent == this ? "itself" : "its descendant " + parent;
      throw new ColdError(ErrorCode.PARENT, this + " cannot be a child of " + relation + ".");
    }
  }

  /** Changes the parents, all of which must pass {@link #checkParent}. */
  public void setParents(List<ColdObject> newParents) {
    newParents.forEach(this::checkParent);
    ListValue refs = refsOf(newParents);
    if (!refs.equals(parents)) {
      database.reparent(this, refs);
    }
  }

  void assignParents(ListValue refs) {
    parents = refs;
    revise();
  }

  public static ListValue refsOf(List<ColdObject> objects) {
    Value[] refs = new Value[objects.size()];
    Arrays.setAll(refs, i -> objects.get(i).ref);
    return ListValue.of(refs);
  }

  /** The children, in the order in which they became so. */
  public ListValue children() {
    if (children == null) {
      children = database.readChildren(this);
    }
    ListValue keys = children.keys();
    database.foresee(keys);
    return keys;
  }

  /** This object and its ancestors, in the order in which methods are found. */
  public List<ColdObject> ancestors() {
    List<ColdObject> ancestors = new ArrayList<>(methodTable().lineage());
    if (!hasMethods()) {
      ancestors.add(0, this);
    }
    return ancestors;
  }

  /** This object, its parents, their parents and so on. */
  public List<ColdObject> ancestorsByBreadth() {
    return Ancestry.breadthFirst(this);
  }

  /** Whether the object with this number is this one or an ancestor. */
  public boolean hasAncestor(long ancestor) {
    return ancestor == id || methodTable().includes(ancestor);
  }

  // Variables.

  /** The variable of this name that this object declares. */
  public @Nullable Variable variable(Symbol variableName) {
    Slot slot = slots.find(id, variableName);
    if (slot == null) {
      return null;
    }
    if (slot.declaration == null) {
      slot.declaration = new Variable(this, variableName);
    }
    return slot.declaration;
  }

  /** Declares a variable, unless it is declared already. */
  public Variable addVariable(Symbol variableName) {
    if (slots.find(id, variableName) == null) {
      put(id, variableName, Int.ZERO);
    }
    return requireNonNull(variable(variableName));
  }

  /** This object's value for a variable; 0 if it has none. */
  public Value get(Variable variable) {
    Slot slot = slots.find(variable.definerId, variable.name, variable.hash);
    return slot == null ? Int.ZERO : slot.value;
  }

  public boolean holds(Variable variable) {
    return slots.find(variable.definerId, variable.name, variable.hash) != null;
  }

  /** Sets this object's value for a variable; {@code ~limit} or {@code ~quota} if too heavy. */
  public void set(Variable variable, Value value) {
    Slot slot = slots.find(variable.definerId, variable.name, variable.hash);
    long growth =
        slot == null
            ? Weights.ofVariable(variable.name, value)
            : value.weight() - slot.value.weight();
    boolean isTracked = database.accounts != null;
    if (isTracked) {
      checkQuota(variable, value, growth, slot == null ? value.weight() : growth);
    }
    if (growth != 0) {
      database.allowance.spend(this, growth);
    }
    if (slot != null && slot.isNoted && !isTracked) {
      slot.value = value;
      weight += growth;
    } else {
      put(variable.definerId, variable.name, value);
    }
  }

  private void checkQuota(Variable variable, Value value, long growth, long step) {
    Account payer = account();
    if (isOwnerVariable(variable.definerId, variable.name)) {
      Account next = requireNonNull(database.accounts).of(value);
      if (next != null && next != payer) {
        next.checkRoom(weight + growth, false);
      }
    } else if (payer != null && growth > 0) {
      payer.checkRoom(growth, step < Account.SMALL_STEP && variable.definer().account() == null);
    }
  }

  /** Sets a value whether or not the definer declares the variable; on the definer, declares it. */
  public void put(long definer, Symbol variableName, Value value) {
    Slot slot = slots.find(definer, variableName);
    if (slot == null) {
      slot = slots.create(definer, variableName);
      grow(Weights.ofVariable(variableName, slot.value));
    }
    grow(value.weight() - slot.value.weight());
    if (isOwnerVariable(definer, variableName)) {
      changeOwner(requireNonNull(database.accounts).of(value));
    }
    slot.value = value;
    if (!slot.isNoted) {
      slot.isNoted = true;
      database.journal.slotChanged(this, slot);
    }
  }

  /** Drops a value and says if there was one. On the definer, this deletes the declaration. */
  public boolean remove(long definer, Symbol variableName) {
    Slot slot = slots.find(definer, variableName);
    if (slot == null) {
      return false;
    }
    if (slot.declaration != null) {
      slot.declaration.delete();
    }
    grow(-Weights.ofVariable(variableName, slot.value));
    if (isOwnerVariable(definer, variableName)) {
      changeOwner(null);
    }
    slots.remove(slot);
    database.journal.slotRemoved(this, slot);
    return true;
  }

  /** Every value that this object holds, those of its own declarations included, in order. */
  public List<HeldValue> bindings() {
    List<HeldValue> bindings = new ArrayList<>();
    for (Slot slot : slots.inOrder()) {
      bindings.add(new HeldValue(slot.definer, slot.name, slot.value));
    }
    return bindings;
  }

  // Methods.

  /** The method of this name that this object itself defines. */
  public @Nullable Method method(Symbol methodName) {
    return methods == null ? null : methods.get(methodName);
  }

  /** The methods that this object itself defines, in order. */
  public List<Method> methods() {
    return methods == null ? List.of() : methods.inOrder();
  }

  private boolean hasMethods() {
    return methods != null && !methods.isEmpty();
  }

  DefinedMethods ownMethods() {
    if (methods == null) {
      methods = new DefinedMethods();
    }
    return methods;
  }

  /** Defines a method, or replaces one where it stands. The source is not checked here. */
  public Method putMethod(
      Symbol methodName,
      List<String> source,
      Access access,
      Set<MethodFlag> flags,
      @Nullable String nativeName) {
    int position = ownMethods().positionFor(methodName);
    Method method =
        new Method(this, methodName, source, access, MethodFlag.bits(flags), nativeName, position);
    grow(Weights.ofMethod(method) - Weights.ofMethod(method(methodName)));
    ownMethods().put(method);
    methodChanged(methodName);
    return method;
  }

  /** Defines a public method with no flags. */
  public Method putMethod(Symbol methodName, List<String> source) {
    return putMethod(methodName, source, Access.PUBLIC, Set.of(), null);
  }

  /** Removes a method, and says whether there was one. */
  public boolean removeMethod(Symbol methodName) {
    Method method = method(methodName);
    if (method == null) {
      return false;
    }
    grow(-Weights.ofMethod(method));
    ownMethods().remove(method);
    methodChanged(methodName);
    return true;
  }

  void methodChanged(Symbol methodName) {
    revise();
    database.journal.methodChanged(this, methodName);
  }

  private void revise() {
    revisedAt = ++database.revision;
    table = null;
  }

  public MethodTable methodTable() {
    MethodTable known = table;
    return known != null && known.checkedAt == database.revision ? known : currentTable();
  }

  private MethodTable currentTable() {
    MethodTable known = table;
    if (known == null || !known.revalidate(database.revision)) {
      known = hasMethods() ? new MethodTable(List.of(this), database) : sharedTable();
      table = known;
    }
    return known;
  }

  private MethodTable sharedTable() {
    List<ColdObject> living = parents();
    return living.isEmpty()
        ? new MethodTable(living, database)
        : living.get(0).tableForHeirsOf(parents, living);
  }

  private MethodTable tableForHeirsOf(ListValue refs, List<ColdObject> objects) {
    if (heirTables == null || heirTables.size() > MOST_HEIR_TABLES) {
      heirTables = new HashMap<>();
    }
    MethodTable shared = heirTables.get(refs);
    if (shared == null || !shared.revalidate(database.revision)) {
      shared = new MethodTable(objects, database);
      heirTables.put(refs, shared);
    }
    return shared;
  }

  // Weight and owner.

  /** Roughly the bytes of memory that this object takes. */
  public long memorySize() {
    return weight;
  }

  /**
   * Throws {@code ~quota} or {@code ~limit} unless the object may change in weight by so much. An
   * assignment checks by itself; whoever adds a method, a variable or a name for a task calls this.
   */
  public void reserve(long growth) {
    Account payer = account();
    if (payer != null && growth > 0) {
      payer.checkRoom(growth, false);
    }
    database.allowance.spend(this, growth);
  }

  private void grow(long growth) {
    weight += growth;
    Account payer = isDestroyed ? null : account();
    if (payer != null) {
      payer.add(growth);
    }
  }

  /** Its owner's account, if the world tracks owners and this object has one. */
  public @Nullable Account account() {
    Accounts accounts = database.accounts;
    if (accounts != accountsSeen) {
      accountsSeen = accounts;
      account = accounts == null ? null : accounts.of(rootVariable(accounts.plan.owner()));
    }
    return account;
  }

  Value rootVariable(Symbol variableName) {
    Slot slot = slots.find(Database.ROOT, variableName);
    return slot == null ? Int.ZERO : slot.value;
  }

  private boolean isOwnerVariable(long definer, Symbol variableName) {
    return database.accounts != null && database.accounts.isOwnerVariable(definer, variableName);
  }

  private void changeOwner(@Nullable Account next) {
    Account former = account();
    if (next == former || isDestroyed) {
      return;
    }
    if (former != null) {
      former.add(-weight);
    }
    if (next != null) {
      // Weighed later, the object would be missed if the world had not listed it by then.
      next.weigh();
      next.add(weight);
    }
    account = next;
    if (hasMethods()) {
      // Calls remember whose code they enter.
      revise();
    }
  }

  /** The object as ColdC writes it: {@code $name} or {@code #number}. */
  @Override
  public String toString() {
    return name == null ? "#" + id : "$" + name.name();
  }
}
