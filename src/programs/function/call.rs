//! Reads the arguments of a student's function by their types, and shows what it returns. It is
//! compiled with the student's file, and is no part of dpgrade itself.

pub(crate) trait Argument {
    fn read() -> Self;
}

pub(crate) trait Answer {
    fn show(&self, is_inner: bool) -> String;
}

impl Argument for String {
    fn read() -> Self {
        std::io::stdin()
            .lines()
            .next()
            .and_then(Result::ok)
            .unwrap_or_default()
    }
}

impl<T: Argument> Argument for Vec<T> {
    fn read() -> Self {
        (0..usize::read()).map(|_| T::read()).collect()
    }
}

impl Argument for &str {
    fn read() -> Self {
        String::read().leak()
    }
}

impl<T: Argument> Argument for &[T] {
    fn read() -> Self {
        Vec::read().leak()
    }
}

impl<T: Argument> Argument for &T {
    fn read() -> Self {
        Box::leak(Box::new(T::read()))
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Argument for $number {
            fn read() -> Self {
                String::read().parse().expect("an argument does not fit its type")
            }
        }

        impl Answer for $number {
            fn show(&self, _: bool) -> String {
                self.to_string()
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 char);

impl Answer for bool {
    fn show(&self, _: bool) -> String {
        if *self { "yes" } else { "no" }.to_owned()
    }
}

impl Answer for &str {
    fn show(&self, is_inner: bool) -> String {
        let quote = if is_inner { "\"" } else { "" };
        [quote, self, quote].concat()
    }
}

impl Answer for String {
    fn show(&self, is_inner: bool) -> String {
        self.as_str().show(is_inner)
    }
}

impl<T: Answer> Answer for Option<T> {
    fn show(&self, is_inner: bool) -> String {
        self.as_ref()
            .map_or("none".to_owned(), |value| value.show(is_inner))
    }
}

impl<T: Answer> Answer for Vec<T> {
    fn show(&self, _: bool) -> String {
        let members: Vec<String> = self.iter().map(|member| member.show(true)).collect();
        format!("[{}]", members.join(", "))
    }
}

impl<A: Answer, B: Answer> Answer for (A, B) {
    fn show(&self, _: bool) -> String {
        format!("[{}, {}]", self.0.show(true), self.1.show(true))
    }
}
