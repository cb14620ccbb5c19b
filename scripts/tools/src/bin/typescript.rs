//! Prints the TypeScript types of requests and replies.

fn main() {
    print!("{}", waymeet::typescript_module());
}
