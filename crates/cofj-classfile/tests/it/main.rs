//! Class files that javac would not write. Those that it writes are tested in `cofj-java-project`.

mod assemble;

use cofj_classfile::{ClassPath, is_in_java_lang, java_lang_names};
use cofj_java_facts::{ClassId, Flags, Listing, Name, Ty};

use crate::assemble::{File, PUBLIC, VARARGS, path_of, words};

fn id(name: &str) -> ClassId {
    ClassId::from_internal_name(name)
}

/// Asks everything of the class `A`, and gives the reason why it is damaged.
fn damage(path: &ClassPath) -> Option<String> {
    if let Some(class) = path.class(id("A")) {
        class.header();
        for &name in class.names(Listing::Methods) {
            assert!(!class.methods(name).is_empty());
        }
    }
    let damage = path.damage().into_iter().next()?;
    assert_eq!(damage.file, "lib(A.class)");
    Some(damage.reason)
}

#[track_caller]
fn check_damage(file: File, reason: &str) {
    assert_eq!(damage(&path_of([file.finish()])).as_deref(), Some(reason));
}

fn sample() -> (String, Vec<u8>) {
    let file = File::new("A").signature("<T::LI<TT;>;>Ljava/lang/Object;");
    file.method(PUBLIC | VARARGS, "m", "<U:TT;>(LA<+TU;>;[I)TT;^TU;").finish()
}

#[test]
fn a_file_that_is_cut_short_is_a_broken_class() {
    let (name, bytes) = sample();
    assert_eq!(damage(&path_of([sample()])), None);
    for length in 0..bytes.len() {
        let path = path_of([(name.clone(), bytes[..length].to_vec())]);
        assert!(damage(&path).is_some());
        let class = path.class(id("A")).unwrap();
        assert!(class.outline().flags.contains(Flags::BROKEN) && class.parents().has_unknown);
        assert_eq!(class.header().supertypes, [Ty::ERROR]);
    }
}

#[test]
fn a_changed_byte_gives_a_class_or_damage() {
    let (name, bytes) = sample();
    for at in 0..bytes.len() {
        for byte in [0, 1, 0xFF, b'<', b'>', b';', b':', b'[', b'T', b'.'] {
            let mut bytes = bytes.clone();
            bytes[at] = byte;
            let path = path_of([(name.clone(), bytes)]);
            let is_damaged = damage(&path).is_some();
            assert!(is_damaged || !path.class(id("A")).unwrap().parents().has_unknown);
        }
    }
}

#[test]
fn a_signature_is_read_only_when_its_name_is_asked_for() {
    let file = File::new("A").method(PUBLIC, "good", "()I").method(PUBLIC, "bad", "(L");
    let path = path_of([file.finish()]);
    let class = path.class(id("A")).unwrap();
    assert_eq!(class.methods(Name::new("good"))[0].result, Ty::INT);
    assert_eq!(path.damage(), []);
    assert!(class.methods(Name::new("bad"))[0].flags.contains(Flags::BROKEN));
    assert_eq!(
        path.damage()[0].to_string(),
        "cannot read lib(A.class): it has a malformed signature"
    );
}

#[test]
fn what_the_typing_rules_could_not_bear_is_damage() {
    let method = |flags, signature: &str| File::new("A").method(flags, "m", signature);
    let own_bound = "it has a type parameter that is its own bound";
    check_damage(method(0, "<T:TU;U:TT;>()V"), own_bound);
    check_damage(File::new("A").signature("<T:TT;:LI;>Ljava/lang/Object;"), own_bound);
    check_damage(method(VARARGS, "(I)V"), "it has a method of variable arity that takes no array");
    let deep = format!("(){}I", "[".repeat(60_000));
    check_damage(method(0, &deep), "it has a type that is nested too deeply");

    let moved = path_of([("A".into(), File::new("p/A").finish().1)]);
    assert_eq!(damage(&moved).unwrap(), "it holds another class than its name and folder say");
}

#[test]
fn a_small_file_cannot_ask_for_much_work() {
    let long = format!("(){}", ["L", &"x".repeat(60_000), ";"].concat());
    let file = (0..1000).fold(File::new("A"), |file, _| file.method(0, "m", &long));
    check_damage(file, "its names and signatures are too long");

    let mut file = File::new("A");
    let head = words(&[1, file.text("LN;"), 1, file.text("value")]);
    let nested = [head, b"[\0\x01".repeat(100_000)].concat();
    let file = file.attribute("RuntimeVisibleAnnotations", &nested);
    check_damage(file, "it has an annotation that is nested too deeply");
}

#[test]
fn no_class_is_its_own_supertype_or_its_own_outer_class() {
    let files =
        [("A", "B"), ("B", "A"), ("C", "A")].map(|(it, up)| File::new(it).extends(up).finish());
    let path = path_of(files);
    assert_eq!(damage(&path).unwrap(), "its class is its own supertype");
    let supertypes = |name| path.class(id(name)).unwrap().header().supertypes;
    assert_eq!(supertypes("B"), [Ty::ERROR]);
    assert_eq!(supertypes("C"), [Ty::raw(id("A"))]);

    let path = path_of([File::new("A").inside("A", "A").signature("LA;").finish()]);
    let header = path.class(id("A")).unwrap().header();
    assert_eq!((header.outline.outer, header.supertypes), (None, &[Ty::OBJECT][..]));
}

#[test]
fn a_type_with_too_few_or_too_many_arguments_is_raw() {
    let generic = |name| File::new(name).signature("<T:Ljava/lang/Object;>Ljava/lang/Object;");
    let params = "(LA<TT;>.B;LA$B<TT;>;LA<TT;TT;>;LA<TT;>.B<TNowhere;>;)V";
    let outer = generic("A").method(PUBLIC, "m", params);
    let path = path_of([outer.finish(), generic("A$B").inside("A", "B").finish()]);
    let (a, b) = (id("A"), id("A$B"));
    assert_eq!(
        path.class(a).unwrap().methods(Name::new("m"))[0].params,
        [Ty::raw(b), Ty::raw(b), Ty::raw(a), Ty::Class(b, &[Ty::Var(a, 0), Ty::OBJECT])]
    );
    assert_eq!(path.damage(), []);
}

#[test]
fn without_a_jdk_there_is_only_object() {
    let path = ClassPath::default();
    assert_eq!(path.top_level(Name::JAVA_LANG, Name::new("Object")), Some(ClassId::OBJECT));
    assert_eq!(path.top_level(Name::JAVA_LANG, Name::new("String")), None);
    let object = path.class(ClassId::OBJECT).unwrap();
    assert_eq!(object.header().supertypes, []);
    assert_eq!(object.methods(Name::TO_STRING)[0].result, Ty::STRING);
    assert!(java_lang_names().is_sorted());
    assert!(is_in_java_lang(Name::new("String")) && !is_in_java_lang(Name::new("Strng")));
}
