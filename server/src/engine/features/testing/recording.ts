export * from '../../model/vectors/recording.js';
