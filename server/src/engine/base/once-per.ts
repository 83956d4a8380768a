/** `workOut`, run once for each object. That suits machines, which never change. */
export function oncePer<Subject extends object, Value>(
  workOut: (subject: Subject) => Value,
): (subject: Subject) => Value {
  const known = new WeakMap<Subject, Value>();
  return (subject) => {
    if (!known.has(subject)) known.set(subject, workOut(subject));
    return known.get(subject) as Value;
  };
}
